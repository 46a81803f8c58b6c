export function word(array: usize, index: usize): usize {
  return load<u32>(array + index * 4);
}

export function setWord(array: usize, index: usize, value: usize): void {
  store<u32>(array + index * 4, value);
}

export function real(array: usize, index: usize): f64 {
  return load<f64>(array + index * 8);
}

export function addTo(pointer: usize, value: f64): void {
  store<f64>(pointer, load<f64>(pointer) + value);
}
