import { detect } from "tartan-graph";

onmessage = async ({ data }) => postMessage(await detect(...data).catch((error) => ({ error: error.message })));
