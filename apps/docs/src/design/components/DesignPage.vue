<script setup lang="ts">
import { withBase } from 'vitepress';
import { onBeforeUnmount, onMounted, shallowReactive } from 'vue';
import FigureList from '../../common/FigureList.vue';
import { convergenceChart } from '../chart.js';
import '../design.css';
import { EXAMPLES } from '../examples.js';
import { isWide } from '../map.js';
import { DesignSession } from '../session.js';
import DesignPanel from './DesignPanel.vue';
import EditorPanel from './EditorPanel.vue';
import LineChart from './LineChart.vue';
import TemperaturePanel from './TemperaturePanel.vue';

const session = shallowReactive(new DesignSession());
const open = () => session.open();
onMounted(() => {
  addEventListener('hashchange', open);
  void open();
});
onBeforeUnmount(() => {
  removeEventListener('hashchange', open);
  session.close();
});
</script>

<template>
  <div class="toolbar controls">
    <select
      aria-label="Example"
      :value="session.example"
      @change="session.choose(($event.target as HTMLSelectElement).value)"
    >
      <option v-if="!session.example" value="">Your problem</option>
      <option v-for="{ name, title } in EXAMPLES" :key="name" :value="name">{{ title }}</option>
    </select>
    <button type="button" class="primary" @click="session.act()">{{ session.action }}</button>
    <button type="button" :disabled="session.action === 'Run'" @click="session.run?.stop()">
      Stop
    </button>
    <span role="status" class="status">{{
      session.fault && session.action === 'Run' ? 'Cannot run' : (session.run?.status ?? 'Ready')
    }}</span>
  </div>
  <div class="columns">
    <section aria-label="Result">
      <div v-if="session.preview" class="views" :class="{ wide: isWide(session.preview.grid) }">
        <DesignPanel
          :preview="session.preview"
          :shape="session.run?.shape ?? session.preview.start"
        />
        <TemperaturePanel :grid="session.preview.grid" :film="session.run?.film" />
      </div>

      <template v-if="session.run">
        <figure>
          <figcaption>Objective <small>by iteration</small></figcaption>
          <LineChart class="convergence" :chart="convergenceChart(session.run)" />
        </figure>
        <FigureList :figures="session.run.figures" />
        <p v-for="warning in session.run.warnings" :key="warning" class="warning">
          Warning: {{ warning }}
        </p>
      </template>
    </section>
    <section aria-label="Problem" class="problem">
      <EditorPanel
        v-if="session.isOpen"
        :text="session.text"
        :fault="session.fault"
        @edit="session.edit($event)"
        @run="session.start()"
      />
      <p class="hint">
        Ctrl+Enter runs it. <a :href="withBase('/problem-file.html')">The problem file</a> lists
        every field.
      </p>
      <div class="toolbar">
        <button type="button" @click="session.share()">Share by link</button>
        <button type="button" class="save" @click="session.saveProblem()">Problem</button>
        <button
          type="button"
          class="save"
          :disabled="!session.run?.density"
          @click="session.saveDesign('npy')"
        >
          Design (npy)
        </button>
        <button
          type="button"
          class="save"
          :disabled="!session.run?.density || session.preview?.grid.cells.length === 1"
          @click="session.saveDesign('stl')"
        >
          STL
        </button>
      </div>
      <p aria-live="polite" class="notice">{{ session.notice }}</p>
      <input
        v-if="session.link"
        class="link"
        aria-label="Link to this problem"
        readonly
        :value="session.link"
        @focus="($event.target as HTMLInputElement).select()"
      />
    </section>
  </div>
</template>
