/** The part of litegraph that we use. Its own declarations describe the full build, and lack these members. */
declare module 'litegraph.js/build/litegraph.core.js' {
  type Pair = [number, number];

  export const LiteGraph: { NODE_TITLE_HEIGHT: number; DragAndScale: new () => DragAndScale };

  export interface LLink {
    readonly id: number;
  }

  export class LGraphNode {
    constructor(title: string);
    pos: Pair;
    size: Pair;
    readonly inputs: readonly unknown[];
    addInput(name: string, type: 0, extra: { pos: Pair }): void;
    addOutput(name: string, type: 0, extra: { pos: Pair }): void;
    connect(output: number, target: LGraphNode, input: number): LLink | null;
  }

  export class LGraph {
    add(node: LGraphNode, skipOrdering: true): void;
    getNodeOnPos(x: number, y: number): LGraphNode | null;
  }

  export interface DragAndScale {
    scale: number;
    offset: Pair;
    min_scale: number;
    max_scale: number;
    toCanvasContext(context: CanvasRenderingContext2D): void;
    convertCanvasToOffset(point: Pair): Pair;
    convertOffsetToCanvas(point: Pair): Pair;
    changeScale(scale: number, centre?: Pair): void;
    mouseDrag(x: number, y: number): void;
  }

  export class LGraphCanvas {
    constructor(canvas: HTMLCanvasElement, graph: LGraph, options: { skip_events: true; skip_render: true });
    readonly ds: DragAndScale;
    show_info: boolean;
    render_canvas_border: boolean;
    onRenderBackground: (canvas: HTMLCanvasElement, context: CanvasRenderingContext2D) => boolean;
    onRender: (canvas: HTMLCanvasElement, context: CanvasRenderingContext2D) => void;
    onDrawBackground: (context: CanvasRenderingContext2D) => void;
    onDrawForeground: (context: CanvasRenderingContext2D) => void;
    drawNode: (node: LGraphNode, context: CanvasRenderingContext2D) => void;
    renderLink: (
      context: CanvasRenderingContext2D,
      from: ArrayLike<number>,
      to: ArrayLike<number>,
      link: LLink,
    ) => void;
    setGraph(graph: LGraph, keepView: true): void;
    draw(front: boolean, back: boolean): void;
  }
}
