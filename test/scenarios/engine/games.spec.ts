import { click, World } from "../../engine";
import type { Machine } from "../../engine/core/machine";
import { nodeOf } from "../../engine/core/node";
import { expectEqual } from "../../support/equal";
import { install } from "./packages";

/** Gives a machine a script with this source, in a place where it runs. */
function addScript(machine: Machine, parent: Instance, source: string): void {
	const added = machine.create(machine.scriptRuns.className());
	nodeOf(added).store("Source", source);
	added.Parent = parent;
}

const COUNT = `
	runs = (runs or 0) + 1
	function describe() return "run " .. runs end
	print(describe())
`;

// What Flamework's transformer makes of a class with @Service().
const FLAMEWORK_GAME = `
	local include = game:GetService("ReplicatedStorage").rbxts_include
	local TS = require(include.RuntimeLib)
	local core = TS.import(script, include.node_modules["@flamework"].core.out)
	local Lobby = setmetatable({}, { __tostring = function() return "Lobby" end })
	Lobby.__index = Lobby
	function Lobby.new() return setmetatable({}, Lobby) end
	function Lobby:constructor() end
	function Lobby:onInit() print("init") end
	function Lobby:onStart() print("start") end
	function Lobby:onTick() _G.hasTicked = true end
	core.Reflect.defineMetadata(Lobby, "identifier", "lobby@Lobby")
	core.Reflect.defineMetadata(Lobby, "flamework:implements", {
		"$:flamework@OnInit", "$:flamework@OnStart", "$:flamework@OnTick",
	})
	core.Reflect.decorate(Lobby, "$:flamework@Service", core.Service, {})
	core.Flamework.ignite()
`;

const REACT_GAME = `
	local packages = game:GetService("ReplicatedStorage").rbxts_include.node_modules["@rbxts"]
	local React = require(packages.react)
	local function Counter()
		local count, setCount = React.useState(0)
		return React.createElement("textbutton", {
			Size = UDim2.fromOffset(200, 50),
			Text = "Clicks: " .. count,
			Event = { Activated = function() setCount(count + 1) end },
		})
	end
	local screen = Instance.new("ScreenGui", script.Parent)
	require(packages["react-roblox"]).createRoot(screen):render(React.createElement(Counter))
`;

export = () => {
	it("keeps a script's globals from other machines and other scripts", () => {
		const world = new World();
		for (const server of [world.startServer(), world.startServer()]) {
			addScript(server, server.game.Workspace, COUNT);
			addScript(server, server.game.Workspace, "print(tostring(runs))");
		}
		world.advance();
		expectEqual(world.output.texts("print"), ["run 1", "nil", "run 1", "nil"]);
	});

	it("dates by the world's clock", () => {
		const server = new World().startServer();
		addScript(server, server.game.Workspace, `print(os.date("!%Y-%m-%d %H:%M"))`);
		server.world.advance();
		expectEqual(server.world.output.texts("print"), ["2027-01-15 08:00"]);
	});

	for (const environment of ["live", "studio"] as const) {
		it(`boots a Flamework game: ${environment}`, () => {
			const world = new World({ environment });
			const server = world.startServer();
			install(server, "@flamework/core", "@rbxts/signal");
			addScript(server, server.find("ServerScriptService"), FLAMEWORK_GAME);
			world.advance();
			expectEqual(world.output.texts("print"), ["init", "start"]);
			expect((server.scripts.sharedTable as { hasTicked?: boolean }).hasTicked).to.equal(true);
		});
	}

	it("boots a React game on two clients, each with its own state", () => {
		const world = new World();
		const server = world.startServer();
		install(server, "@rbxts/react", "@rbxts/react-roblox", "@rbxts-js");
		const clients = [server.join("Ada"), server.join("Ben")];
		world.advance();
		for (const client of clients) addScript(client, client.playerGui, REACT_GAME);
		world.advance();
		const buttons = clients.map((client) => client.playerGui.FindFirstChildWhichIsA("TextButton", true)!);
		for (const index of [0, 1, 0]) {
			click(buttons[index]);
			world.advance();
		}
		expectEqual([buttons[0].Text, buttons[1].Text], ["Clicks: 2", "Clicks: 1"]);
	});
};
