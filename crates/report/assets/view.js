// Which part of the map a picture shows. A view never changes: moving makes a new one.

export class View {
  /**
   * A point of the map lands on the pixel `point * scale + shift`.
   * @param {number} width
   * @param {number} height
   * @param {number} scale
   * @param {Point} shift
   */
  constructor(width, height, scale, shift) {
    this.width = width;
    this.height = height;
    this.scale = scale;
    this.shift = shift;
  }

  /**
   * @param {number} width
   * @param {number} height
   * @param {Box} box
   * @param {number} margin in pixels
   */
  static fitting(width, height, [low, high], margin) {
    const room = [width, height].map((side) => Math.max(side - 2 * margin, 1));
    const scale = Math.min(...room.map((side, axis) => side / Math.max(high[axis] - low[axis], 1)));
    return new View(width, height, scale, [
      (width - scale * (low[0] + high[0])) / 2,
      (height - scale * (low[1] + high[1])) / 2,
    ]);
  }

  /** @returns {Point} */
  get centre() {
    return [this.width / 2, this.height / 2];
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  toPixel([x, y]) {
    return [x * this.scale + this.shift[0], y * this.scale + this.shift[1]];
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toMap([x, y]) {
    return [(x - this.shift[0]) / this.scale, (y - this.shift[1]) / this.scale];
  }

  /** @param {Point} pixel */
  shows([x, y]) {
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  panned(dx, dy) {
    return new View(this.width, this.height, this.scale, [this.shift[0] + dx, this.shift[1] + dy]);
  }

  /**
   * @param {number} factor
   * @param {Point} about the pixel that stays put
   */
  zoomed(factor, [x, y]) {
    return new View(this.width, this.height, this.scale * factor, [
      x + (this.shift[0] - x) * factor,
      y + (this.shift[1] - y) * factor,
    ]);
  }

  /**
   * The same centre and scale in a picture of another size.
   * @param {number} width
   * @param {number} height
   */
  resized(width, height) {
    const { shift } = this.panned((width - this.width) / 2, (height - this.height) / 2);
    return new View(width, height, this.scale, shift);
  }
}
