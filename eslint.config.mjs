import js from "@eslint/js";
import roblox from "eslint-plugin-roblox-ts";
import typescript from "typescript-eslint";

export default typescript.config(
	{ ignores: ["out", "build", "include", "**/node_modules"] },
	js.configs.recommended,
	typescript.configs.recommended,
	{
		rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }] },
	},
	{
		...roblox.configs.recommended,
		files: ["{src,demo,test}/**/*.ts"],
		languageOptions: { parserOptions: { project: ["tsconfig.place.json", "test/types/tsconfig.json"] } },
	},
	// Roblox's own API returns several values, and the headless engine has to do the same.
	{ files: ["test/**/*.ts"], rules: { "roblox-ts/no-user-defined-lua-tuple": "off" } },
	{
		files: ["{src,demo,scripts,bench}/**/*.ts", "test/engine/**/*.ts"],
		rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
	},
);
