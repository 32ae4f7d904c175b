<script setup lang="ts">
import { valueOf } from '../common/events.js';
import type { Form } from './form.js';

defineProps<{ form: Form }>();
defineEmits<{ edit: [changes: Partial<Form>] }>();

const VARIABLES = [
  { field: 'variableOfA', label: 'Variable for A' },
  { field: 'variableOfB', label: 'for b' },
] as const;

/** The readers' messages name these by their flags on the command line. */
const FLAGS = [
  { field: 'decimal', label: 'Decimal mark', choices: { point: 'point', comma: 'comma' } },
  { field: 'header', label: 'First row is labels', choices: { yes: true, no: false } },
  { field: 'index', label: 'First column is labels', choices: { yes: true, no: false } },
] as const;

function chosen(event: Event, choices: Record<string, unknown>): unknown {
  return choices[valueOf(event)];
}
</script>

<template>
  <div class="toolbar">
    <label v-for="{ field, label } in VARIABLES" :key="field">
      {{ label }}
      <input
        :value="form[field]"
        placeholder="if several"
        autocapitalize="off"
        @input="$emit('edit', { [field]: valueOf($event) })"
      />
    </label>
    <details>
      <summary>CSV options</summary>
      <div class="toolbar">
        <label v-for="{ field, label, choices } in FLAGS" :key="field">
          {{ label }} <code>--{{ field }}</code>
          <select @change="$emit('edit', { [field]: chosen($event, choices) })">
            <option :selected="form[field] === undefined">detect</option>
            <option v-for="(value, name) in choices" :key="name" :selected="form[field] === value">
              {{ name }}
            </option>
          </select>
        </label>
      </div>
    </details>
  </div>
</template>
