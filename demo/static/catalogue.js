fetch("/api/teas.json")
  .then((response) => response.json())
  .then((teas) => {
    const items = teas.map(({ slug, name }) => `<li><a href="/tea/${slug}">${name}</a></li>`);
    document.getElementById("teas").innerHTML = items.join("");
  });
