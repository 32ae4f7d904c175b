import { onBeforeUnmount, onMounted } from 'vue';

/** Listens to the whole window for as long as the calling component is shown. */
export function onWindow<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => unknown,
): void {
  onMounted(() => addEventListener(type, listener));
  onBeforeUnmount(() => removeEventListener(type, listener));
}

/** What the field that raised an event holds. */
export function valueOf({ target }: Event): string {
  return (target as HTMLInputElement | HTMLSelectElement).value;
}
