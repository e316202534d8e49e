<script setup>
import { SECTIONS } from "../catalogue.mjs";
</script>

<template>
  <nav>
    <NuxtLink v-for="name in SECTIONS" :key="name" :to="`/${name}`">{{ name }}</NuxtLink>
  </nav>
  <main><NuxtPage /></main>
</template>
