<script setup>
import { others, product } from "../../../catalogue.mjs";

const { id, name, text } = product(Number(useRoute().params.id));
const { data: related } = useFetch(`/api/related?id=${id}`, { server: false });
useHead({ title: name });
</script>

<template>
  <div>
    <h1>{{ name }}</h1>
    <p>{{ text }}</p>
    <ProductTiles class="similar" :products="others(id, 12, 1)" />
    <ProductTiles class="related" :products="related ?? []" />
  </div>
</template>
