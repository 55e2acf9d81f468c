import { badArgument } from "./arguments";

/** What one option accepts: a test, or the rules of the options inside it. */
export type Rule = { readonly expected: string; readonly passes: (value: unknown) => boolean } | { readonly of: Rules };

/** A rule for each option of `T`. */
export type Rules<T = Record<string, unknown>> = { readonly [Name in keyof T]-?: Rule };

/** Any value of one type. */
export function ofType(name: keyof CheckableTypes): Rule {
	return { expected: `a ${name}`, passes: (value) => typeOf(value) === name };
}

/** A number in a range, ends included. */
export function between(min: number, max: number): Rule {
	return {
		expected: `a number from ${min} to ${max}`,
		passes: (value) => typeIs(value, "number") && value >= min && value <= max,
	};
}

/** A whole number in a range, ends included. */
export function wholeBetween(min: number, max: number): Rule {
	return {
		expected: `a whole number from ${min} to ${max}`,
		passes: (value) => typeIs(value, "number") && value >= min && value <= max && value % 1 === 0,
	};
}

/** Rules that take, for each key of `defaults`, a value of the default's type. */
export function typesOf(defaults: object): Rules {
	const rules: Record<string, Rule> = {};
	for (const [name, value] of defaults as Map<string, unknown>) rules[name] = ofType(typeOf(value));
	return rules;
}

/** Throws an error that names the option, if one is unknown or breaks its rule. */
export function checkOptions(where: string, options: unknown, rules: Rules, prefix = ""): void {
	if (!typeIs(options, "table")) badArgument(where, "a table of options", options);
	for (const [key, value] of options as Map<string, unknown>) {
		const name = `${prefix}${key}`;
		const rule = rules[key] as Rule | undefined;
		if (rule === undefined) error(`Muster: there is no option named ${name}`, 0);
		if ("of" in rule) checkOptions(`the option ${name}`, value, rule.of, `${name}.`);
		else if (!rule.passes(value)) badArgument(`the option ${name}`, rule.expected, value);
	}
}
