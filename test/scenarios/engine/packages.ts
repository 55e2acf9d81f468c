import { Server } from "../../engine";
import { nodeOf } from "../../engine/core/node";
import { Blueprint, fill } from "../../engine/core/place";
import { createChild } from "../../engine/core/tree";
import { host } from "../../engine/host";

function blueprint(name: string, source: string | undefined, children: Blueprint[] = []): Blueprint {
	const className = source === undefined ? "Folder" : "ModuleScript";
	return { className, name, values: new Map([["Source", source]]), attributes: new Map(), tags: [], children };
}

/** The modules in a folder, laid out as Rojo would. */
function readFolder(path: string, name: string): Blueprint {
	if (host.fs.isFile(`${path}/default.project.json`)) {
		const text = host.fs.readFile(`${path}/default.project.json`);
		const project = host.serde.decode("json", text) as { name: string; tree: { $path: string } };
		return readFolder(`${path}/${project.tree.$path}`, project.name);
	}
	let source: string | undefined;
	const children = new Array<Blueprint>();
	for (const entry of host.fs.readDir(path).sort()) {
		const file = `${path}/${entry}`;
		const [module] = entry.match("^(.*)%.luau?$");
		if (host.fs.isDir(file)) children.push(readFolder(file, entry));
		else if (module === "init") source = host.fs.readFile(file);
		else if (module !== undefined) children.push(blueprint(module as string, host.fs.readFile(file)));
	}
	return blueprint(name, source, children);
}

/** Adds npm packages, or whole scopes, to one server. In the test place they would slow every machine's start. */
export function install(server: Server, ...packages: string[]): void {
	const modules = nodeOf(server.find("ReplicatedStorage.rbxts_include.node_modules"));
	for (const path of packages) {
		const [scope, name] = path.split("/") as [string, string?];
		const contents = readFolder(`node_modules/${path}`, name ?? scope);
		const folder = modules.findChild(scope) ?? createChild(modules, "Folder", scope);
		fill(name === undefined ? folder : createChild(folder, contents.className, name), contents);
	}
}
