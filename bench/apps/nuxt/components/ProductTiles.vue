<script setup>
defineProps({ products: Array });
</script>

<template>
  <ul>
    <li v-for="{ href, name, price } in products" :key="href">
      <NuxtLink :to="href">{{ name }}</NuxtLink> €{{ price }}
    </li>
  </ul>
</template>
