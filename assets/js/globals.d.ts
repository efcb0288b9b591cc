// What the scripts get from Go's wasm_exec.js, from idiomorph and from the build.

declare class Go {
  importObject: WebAssembly.Imports;
  exit: (code: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare const Idiomorph: {
  morph(root: object, html: string, options: {
    morphStyle: "innerHTML" | "outerHTML";
    ignoreActiveValue?: boolean;
    callbacks?: {
      beforeNodeMorphed?: (old: object, fresh: object) => boolean;
      beforeAttributeUpdated?: (name: string, node: any, change: "update" | "remove") => boolean;
    };
  }): void;
};

/** The bytes in each WebAssembly module, by its file's name. It starts tartan.js. */
declare const moduleSizes: Record<string, { packed: number; unpacked: number }>;

/** What embed.js knows of the settings, by their names. It is made from internal/setting. */
declare const settingTable: {
  /** They name the graph. */
  sources: string[];
  /** A snapshot holds them as the reader left them. */
  inSnapshot: string[];
  /** Left empty, they say nothing. Any other attribute is then a switch that is on. */
  textual: string[];
  /** Those that an embed shows by default. */
  controls: string;
  modelPrefix: string;
};

/** What poster.js knows of the posters. It starts that script. */
declare const posterTable: {
  sample: string;
  title: string;
  /** They may change the picture. */
  settings: string[];
  modelPrefix: string;
};

/** The address of the app, for an element that names none. The build declares it before embed.js. */
declare const defaultPage: string;

/** The release's folder and what it holds. It starts offline.js. */
declare const release: { folder: string; files: string[] };

/** What worker.js offers the engine. */
declare var tartanWorker: {
  send(reply: Uint8Array<ArrayBuffer>): void;
  serve(serve: (request: Uint8Array, file: Blob | Blob[] | null) => void): void;
  read(file: Blob, offset: number, length: number): Uint8Array | null;
};
