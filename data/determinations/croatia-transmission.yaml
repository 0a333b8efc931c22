# yaml-language-server: $schema=../determination.schema.json
version: 1
name: Croatian transmission, the paper's version 3
regime: croatia-2009
gearing: {value: 60%, source: "Štritof, Gelo and Krajcar 2009, table 2"}
