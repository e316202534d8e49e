<template>
  <h1>{{ $route.params.section }}</h1>
</template>
