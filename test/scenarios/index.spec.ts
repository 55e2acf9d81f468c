import { checkWorlds } from "../engine/world";

export = () => {
	afterEach(checkWorlds);
};
