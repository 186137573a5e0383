/**
 * Remembers `compute` for up to `capacity` texts. When full it starts again, which costs less per hit than tracking
 * recency. Texts longer than `maxLength` are never kept.
 */
export function boundedCache<T>(
  capacity: number,
  maxLength: number,
  compute: (text: string) => T,
): (text: string) => T {
  const cache = new Map<string, T>();
  return (text) => {
    const known = cache.get(text);
    if (known !== undefined) return known;
    if (text.length > maxLength) return compute(text);
    if (cache.size >= capacity) cache.clear();
    // A slice keeps the whole string that it was cut from alive; splitting and joining makes a copy.
    const copy = text.length > 12 ? text.split('').join('') : text;
    const result = compute(copy);
    cache.set(copy, result);
    return result;
  };
}
