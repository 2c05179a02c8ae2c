/** The JSON entry in a Nest app. A class that is not `@Json` goes to Nest's own pipe and serializer. */
export { documentJson, type DocumentJsonOptions } from "./document.js";
export { JsonPipe, type JsonPipeOptions } from "./pipe.js";
export { JsonSerializer, type JsonSerializerOptions } from "./serializer.js";
