import fs from "node:fs";

import ts from "typescript";

import { fromRoot } from "./paths";

type MemberKind = "property" | "readonly" | "method" | "event" | "callback";

const TYPINGS = fromRoot("node_modules", "@rbxts", "types", "include", "generated", "None.d.ts");
const OUTPUT = fromRoot("build", "members.json");

function kindOf(member: ts.TypeElement, name: string, source: ts.SourceFile): MemberKind {
	if (ts.isMethodSignature(member)) return "method";
	if (ts.isGetAccessor(member)) return "readonly";
	if (!ts.isPropertySignature(member)) return "property";
	const type = member.type?.getText(source) ?? "";
	if (type.startsWith("RBXScriptSignal") || name === "Changed") return "event";
	if (type.includes("=>") || type.startsWith("Callback") || name === "OnInvoke") return "callback";
	return ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Readonly ? "readonly" : "property";
}

/** Writes build/members.json for the headless engine: what ordinary scripts may use of each class, by its typings. */
export function writeMembers(): void {
	const changedAt = Math.max(fs.statSync(TYPINGS).ctimeMs, fs.statSync(__filename).ctimeMs);
	if (fs.existsSync(OUTPUT) && fs.statSync(OUTPUT).mtimeMs > changedAt) return;
	const source = ts.createSourceFile(TYPINGS, fs.readFileSync(TYPINGS, "utf8"), ts.ScriptTarget.Latest, true);
	const classes: Record<string, Record<string, MemberKind>> = {};
	for (const declaration of source.statements.filter(ts.isInterfaceDeclaration)) {
		const members: Record<string, MemberKind> = {};
		let className: string | undefined;
		for (const member of declaration.members) {
			const name = member.name?.getText(source) ?? "";
			if (name.startsWith("_nominal_")) className = name.slice("_nominal_".length);
			else if (members[name] !== "property") members[name] = kindOf(member, name, source);
		}
		if (className !== undefined) classes[className] = members;
	}
	fs.mkdirSync(fromRoot("build"), { recursive: true });
	fs.writeFileSync(OUTPUT, JSON.stringify(classes));
}
