import { LogService, ScriptContext } from "@rbxts/services";

const strayErrors = new Array<string>();
let claimedErrors: string[] | undefined;

/** Starts noting the errors that threads die of. */
export function watchErrors(): RBXScriptConnection {
	return ScriptContext.Error.Connect((message, trace) => {
		if (claimedErrors) claimedErrors.push(message);
		else strayErrors.push(`${message}\n${trace}`);
	});
}

/** Lets deferred work run, then throws the errors that no test claimed. */
export function throwStrayErrors(): void {
	task.wait();
	const report = strayErrors.join("\n");
	strayErrors.clear();
	if (report !== "") error(`Error in another thread: ${report}`, 0);
}

/** Runs `action`, waits a frame, and returns the errors that other threads died of. They do not fail the test. */
export function captureErrors(action: () => void): string[] {
	const claimed = new Array<string>();
	claimedErrors = claimed;
	try {
		action();
		task.wait();
	} finally {
		claimedErrors = undefined;
	}
	return claimed;
}

/** Runs `action`, waits a frame, and returns the warnings that were written. */
export function captureWarnings(action: () => void): string[] {
	const warnings = new Array<string>();
	const connection = LogService.MessageOut.Connect((message, kind) => {
		if (kind === Enum.MessageType.MessageWarning) warnings.push(message);
	});
	try {
		action();
		task.wait();
	} finally {
		connection.Disconnect();
	}
	return warnings;
}
