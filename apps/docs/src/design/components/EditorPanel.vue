<script setup lang="ts">
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watchEffect } from 'vue';
import { ProblemEditor } from '../editor.js';
import type { Fault } from '../worker/fault.js';

const props = defineProps<{ text: string; fault: Fault | undefined }>();
const emit = defineEmits<{ edit: [text: string]; run: [] }>();
const host = useTemplateRef('host');
const editor = shallowRef<ProblemEditor>();

onMounted(() => {
  if (host.value)
    editor.value = new ProblemEditor(
      host.value,
      props.text,
      (text) => emit('edit', text),
      () => emit('run'),
    );
});
watchEffect(() => editor.value?.show(props.text));
watchEffect(() => editor.value?.mark(props.fault));
onBeforeUnmount(() => editor.value?.destroy());
</script>

<template>
  <div ref="host" class="editor" />
  <p v-if="fault" class="fault" role="alert">
    {{ fault.message }}
    <button v-if="fault.line" type="button" @click="editor?.goTo(fault)">
      Go to line {{ fault.line }}
    </button>
  </p>
</template>
