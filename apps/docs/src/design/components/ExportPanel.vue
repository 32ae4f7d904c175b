<script setup lang="ts">
import { ref, watch } from 'vue';
import { messageOf } from '../../common/background.js';
import { download } from '../../common/download.js';
import { designBackground } from '../background.js';
import { toFragment } from '../link.js';
import type { Run } from '../run.js';

const { name, text, run } = defineProps<{ name: string; text: string; run: Run | undefined }>();
const link = ref('');
const notice = ref('');
watch(
  () => text,
  () => (link.value = notice.value = ''),
);

async function share(): Promise<void> {
  link.value = location.origin + location.pathname + (await toFragment(text));
  try {
    await navigator.clipboard.writeText(link.value);
    notice.value = 'The link is copied. It holds the text of the problem.';
  } catch {
    notice.value = 'Copy this link. It holds the text of the problem.';
  }
}

async function saveDesign(format: 'npy' | 'stl'): Promise<void> {
  const { preview, density } = run ?? {};
  if (!preview || !density) return;
  link.value = notice.value = '';
  const encoder = designBackground();
  try {
    download(
      `design.${format}`,
      await encoder.call((api) => api.encode(format, preview.problem, density)),
    );
  } catch (error) {
    notice.value = `Could not save design.${format}: ${messageOf(error)}.`;
  } finally {
    encoder.end();
  }
}
</script>

<template>
  <div class="toolbar">
    <button type="button" @click="share">Share by link</button>
    <button type="button" class="save" @click="download(`${name}.yaml`, text)">Problem</button>
    <button type="button" class="save" :disabled="!run?.density" @click="saveDesign('npy')">
      Design (npy)
    </button>
    <button
      type="button"
      class="save"
      :disabled="!run?.density || run.preview.grid.cells.length === 1"
      @click="saveDesign('stl')"
    >
      STL
    </button>
  </div>
  <p aria-live="polite" class="notice">{{ notice }}</p>
  <input
    v-if="link"
    class="link"
    aria-label="Link to this problem"
    readonly
    :value="link"
    @focus="($event.target as HTMLInputElement).select()"
  />
</template>
