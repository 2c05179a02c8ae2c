import wrapsmith from "@wrapsmith/transformer/vite";

export default { base: "./", plugins: [wrapsmith()] };
