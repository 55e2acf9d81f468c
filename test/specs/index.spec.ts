import { throwStrayErrors, watchErrors } from "../support/output";

export = () => {
	let watch: RBXScriptConnection;
	beforeAll(() => (watch = watchErrors()));
	afterEach(throwStrayErrors);
	afterAll(() => watch.Disconnect());
};
