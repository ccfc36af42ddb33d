// Writes numbers as the rest of the page does, and finds round ones.

const wholeFormat = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const smallFormat = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** @param {number} value */
export function written(value) {
  return (Math.abs(value) >= 100 ? wholeFormat : smallFormat).format(value || 0).replace("-", "−");
}

/** @param {number} value */
export function signed(value) {
  return (value > 0 ? "+" : "") + written(value);
}

/**
 * The greatest of 1, 2 or 5 times a power of ten that is at most `value`.
 * @param {number} value
 */
export function roundDown(value) {
  const magnitude = 10 ** Math.floor(Math.log10(value) + 1e-9);
  return magnitude * ([5, 2].find((digit) => digit * magnitude <= value * (1 + 1e-9)) ?? 1);
}

/**
 * The value with a share of the others below it; 0 if there are none.
 * @param {ArrayLike<number>} values
 * @param {number} share
 */
export function quantile(values, share) {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1))] ?? 0;
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
