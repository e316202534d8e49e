// The shop's own code, which follows its libraries in one file.
new Swiper(".swiper", { loop: true, speed: 600, autoplay: { delay: 1500 } });

Vue.createApp({
  data: () => ({ products: [], delivery: moment("2026-01-05").format("dddd") }),
  async created() {
    this.products = _.sortBy(await $.getJSON(`/api/related?id=${document.body.dataset.product}`), "price");
  },
  template: `
    <ul class="related row list-unstyled">
      <li class="col-2" v-for="{ id, href, name } in products">
        <a :href="href"><img class="img-fluid" :src="'/photos/' + id + '-0.jpg'" alt="">{{ name }}</a> by {{ delivery }}
      </li>
    </ul>`,
}).mount("#related");
