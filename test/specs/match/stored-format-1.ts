// Records as format 1 stores them. Servers that are running may hold these, so never change one: add another.

export const MATCH_JSON = `{"f":1,"I":"match-1","q":"arena","o":"Hard","p":300,"M":"XboxOnly","T":2,
	"P":[{"t":0,"m":[2001,2002],"p":100,"V":"vip-1"},{"t":1,"m":[],"p":100}],
	"x":{"floor":3,"queue":{"id":1,"q":true}},"s":"job-1","e":1800000070}`;

export const ENDED_JSON = `{"f":1,"I":"match-1","q":"arena","o":"","p":300,"T":1,
	"P":[{"t":0,"m":[2001],"p":100}],"s":"job-1","O":true}`;

export const POOL_JSON = `{"f":1,
	"E":[{"I":71,"s":12345,"m":[2003],"i":1800000001.25,"r":1800000012,"p":100,"V":"vip-1","x":{"since":1}}],
	"H":[{"R":"reserved-1","u":[69],"e":1800000050,
		"h":{"I":"match-2","q":"arena","o":"","p":300,"T":1,"P":[{"t":0,"m":[2004],"p":100}]}}],
	"L":{"d":2,"D":1800000010.5,"l":1.25,"a":1800000011,"S":1800000009}}`;
