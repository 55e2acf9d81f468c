interface SignalState {
	__index: object;
	__type: string;
	/** Replaced, never shortened, so that a handler may disconnect while the signal fires. */
	connections: Array<Connection>;
}

let connectionsMade = 0;

class Connection {
	public Connected = true;

	public constructor(
		private readonly signal: SignalState,
		public readonly handler: Callback,
	) {
		connectionsMade += 1;
		signal.connections.push(this);
	}

	public Disconnect(): void {
		if (!this.Connected) return;
		this.Connected = false;
		this.signal.connections = this.signal.connections.filter((other) => other !== this);
	}
}

const METHODS = {
	Connect(handler: Callback): Connection {
		return new Connection(getmetatable(this) as SignalState, handler);
	},
	Once(handler: Callback): Connection {
		const connection: Connection = new Connection(getmetatable(this) as SignalState, (...args: Array<unknown>) => {
			connection.Disconnect();
			handler(...args);
		});
		return connection;
	},
};

/** A signal that only `fire` fires. */
export function createSignal(): RBXScriptSignal {
	const signal = newproxy(true) as RBXScriptSignal;
	const state = getmetatable(signal) as SignalState;
	state.__index = METHODS;
	state.__type = "RBXScriptSignal";
	state.connections = [];
	return signal;
}

/** Calls the handlers at once, as plain functions: their threads would be the engine's cost. */
export function fire(signal: RBXScriptSignal, first?: unknown, second?: unknown): void {
	const { connections } = getmetatable(signal) as SignalState;
	for (const index of $range(1, connections.size())) {
		const { Connected, handler } = connections[index - 1];
		if (Connected) handler(first, second);
	}
}

/** Cuts every connection, as destroying the signal's instance does. */
export function disconnectAll(signal: RBXScriptSignal): void {
	const { connections } = getmetatable(signal) as SignalState;
	for (const connection of connections) connection.Connected = false;
	table.clear(connections);
}

/** How many handlers a signal has now. */
export function countHandlers(signal: RBXScriptSignal): number {
	return (getmetatable(signal) as SignalState).connections.size();
}

/** How many connections have been made, on any signal. */
export function countConnections(): number {
	return connectionsMade;
}
