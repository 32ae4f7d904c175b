<script setup lang="ts">
import { withBase } from 'vitepress';
import './playground.css';

defineProps<{ current: 'Design' | 'Solve' }>();
const pages = { Design: '/playground.html', Solve: '/playground-solve.html' };
</script>

<template>
  <main class="playground">
    <header>
      <h1>Playground</h1>
      <nav aria-label="Playground">
        <a
          v-for="(path, name) in pages"
          :key="name"
          :href="withBase(path)"
          :aria-current="name === current ? 'page' : undefined"
          >{{ name }}</a
        >
      </nav>
      <p>It all runs in this page. Nothing is uploaded.</p>
    </header>
    <ClientOnly><slot /></ClientOnly>
  </main>
</template>
