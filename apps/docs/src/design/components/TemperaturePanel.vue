<script setup lang="ts">
import type { Grid } from '@bicone/formats';
import { HEAT, paint, rounded } from '@bicone/formats/internal';
import { onBeforeUnmount, shallowReactive, watchEffect } from 'vue';
import PictureCanvas from '../../common/PictureCanvas.vue';
import { profileChart } from '../chart.js';
import { gradient } from '../map.js';
import { Player } from '../player.js';
import type { Film } from '../worker/film.js';
import LineChart from './LineChart.vue';
import MapFrame from './MapFrame.vue';

const props = defineProps<{ grid: Grid; film?: Film }>();
const player = shallowReactive(new Player());
watchEffect(() => (props.film ? player.load(props.film) : player.pause()));
onBeforeUnmount(() => player.pause());
</script>

<template>
  <figure>
    <figcaption>
      Temperature <small v-if="grid.cells.length === 3">in the x–z plane, half-way along y</small>
    </figcaption>
    <MapFrame v-if="!film" :grid="grid" label="No temperature yet">
      <p class="placeholder">Appears once the problem runs.</p>
    </MapFrame>
    <template v-else>
      <LineChart v-if="!film.edges" :chart="profileChart(grid, film, player.moment)" />
      <template v-else>
        <MapFrame :grid="grid" label="The temperature, under the outline of the design">
          <PictureCanvas
            class="temperature"
            :picture="paint(film.frames[player.moment], HEAT, film.range)"
          />
          <PictureCanvas :picture="film.edges" />
        </MapFrame>
        <p class="scale">
          {{ rounded(film.range[0], 3) }} <i :style="{ background: gradient(HEAT) }" />
          {{ rounded(film.range[1], 3) }}
        </p>
      </template>
      <p class="player">
        <button type="button" @click="player.toggle()">
          {{ player.playing ? 'Hold' : 'Play' }}
        </button>
        <input
          v-model.number="player.moment"
          type="range"
          :max="film.times.length - 1"
          aria-label="Time"
          :aria-valuetext="rounded(film.times[player.moment])"
        />
        <span>t = {{ rounded(film.times[player.moment]) }}</span>
      </p>
    </template>
  </figure>
</template>
