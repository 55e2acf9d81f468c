import { enums } from "./enums";
import { createInstance } from "./instance";
import { dataModel } from "./services";
import { coroutines, problems, tasks } from "./threads";

/** The globals of every module that loads after this one: just enough of an engine, as cheap as it can be. */
export const globals = {
	game: dataModel,
	Enum: enums,
	Instance: { new: createInstance },
	task: tasks,
	coroutine: coroutines,
	debug: { ...debug, profilebegin: (): void => {}, profileend: (): void => {} },
	warn: (message: unknown): unknown => problems.push(tostring(message)),
};
