import type { Method, Result } from "./detect.js";

export type Content = string | Blob | ArrayBuffer | Uint8Array;

export interface TartanGraphEventMap extends Omit<HTMLElementEventMap, "select" | "error"> {
  result: CustomEvent<Result>;
  /** `node` is null when none is selected. */
  select: CustomEvent<{ node: string | null; communities: { id: number; share: number }[] }>;
  error: CustomEvent<{ message: string }>;
}

/** `<tartan-graph>`. Every setting is one of its attributes. */
export interface TartanGraphElement extends Omit<HTMLElement, "addEventListener" | "removeEventListener"> {
  /** Resolves once the demo has started and run. */
  readonly ready: Promise<void>;
  /** Opens a file's content, and starts a run. */
  load(content: Content, options?: Record<string, string>): Promise<{ nodes: number; edges: number; format: string; summary: string; notes: string[] }>;
  /** Adds known communities or a node table. */
  add(content: Content): Promise<void>;
  /** Runs a method with just these parameters, by their flags' names. */
  run(options?: { method?: Method; k?: number; [flag: string]: unknown }): Promise<Result>;
  /** Gives the result on the stage, after any run in hand. */
  result(): Promise<Result>;
  export(format: "svg" | "csv" | "json" | "lines" | "graphml" | "gexf" | "project"): Promise<string>;
  /** Gives the work and its view as a gzipped project, for `load`. */
  snapshot(): Promise<Uint8Array>;
  /** Changes these settings and leaves the rest. `null` restores a default. */
  set(settings: Record<string, string | number | boolean | null>): Promise<void>;
  cancel(): Promise<void>;
  /** Resolves when all work is done and the picture is still. */
  settled(): Promise<void>;
  /** Gives a node's place in the window, in CSS pixels. */
  locate(node: string): Promise<{ x: number; y: number; radius: number } | null>;

  addEventListener<K extends keyof TartanGraphEventMap>(type: K, listener: (event: TartanGraphEventMap[K]) => void, options?: boolean | AddEventListenerOptions): void;
  addEventListener(...args: Parameters<EventTarget["addEventListener"]>): void;
  removeEventListener<K extends keyof TartanGraphEventMap>(type: K, listener: (event: TartanGraphEventMap[K]) => void, options?: boolean | EventListenerOptions): void;
  removeEventListener(...args: Parameters<EventTarget["removeEventListener"]>): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "tartan-graph": TartanGraphElement & HTMLElement;
  }
}
