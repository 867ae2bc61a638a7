-- A lexicon. The first four tables are those of Alegria et al. (2004), section 3.
-- Rows are loaded in the order of Sequence, across all tables; those with none come last.

-- One-word lexical units: the lemmas by which components inflect.
CREATE TABLE OWLUs (
    Entry TEXT NOT NULL,
    Homograph_Id INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (Entry, Homograph_Id)
);

-- Multiword lexical units: the entries. A property that is NULL is as the class has it.
CREATE TABLE MWLUs (
    Entry TEXT NOT NULL,
    Homograph_Id INTEGER NOT NULL DEFAULT 0,
    Class TEXT REFERENCES Classes ON UPDATE CASCADE,
    Category TEXT,
    POS TEXT,
    Tags TEXT,
    Disallows TEXT, -- the property `no`
    Properties TEXT, -- any others, as `name value, name value`
    Comment TEXT,
    Remark TEXT,
    Examples TEXT,
    Sequence INTEGER,
    PRIMARY KEY (Entry, Homograph_Id)
);

-- With no OWLU_Entry, the form `{TAG}` is a slot, and `[two words]` is another entry.
CREATE TABLE MWLU_Components (
    Entry TEXT NOT NULL,
    Homograph_Id INTEGER NOT NULL DEFAULT 0,
    Component_Position INTEGER NOT NULL CHECK (Component_Position >= 1),
    Component_Form TEXT NOT NULL,
    Conveys_Morph_Info TEXT CHECK (Conveys_Morph_Info IN ('+', '-', '1', '0')), -- NULL: as the class has it
    OWLU_Entry TEXT,
    OWLU_Homograph_Id INTEGER DEFAULT 0,
    PRIMARY KEY (Entry, Homograph_Id, Component_Position),
    FOREIGN KEY (Entry, Homograph_Id) REFERENCES MWLUs ON UPDATE CASCADE ON DELETE CASCADE,
    FOREIGN KEY (OWLU_Entry, OWLU_Homograph_Id) REFERENCES OWLUs ON UPDATE CASCADE
);

-- An entry's own schemas. The view All_Schemas adds those of its class.
CREATE TABLE Surface_Realization_Schemas (
    Entry TEXT NOT NULL,
    Homograph_Id INTEGER NOT NULL DEFAULT 0,
    Order_Contiguousness TEXT NOT NULL,
    Unambiguousness TEXT NOT NULL CHECK (Unambiguousness IN ('+', '-', '1', '0')),
    Inflection_Restrictions TEXT NOT NULL,
    PRIMARY KEY (Entry, Homograph_Id, Order_Contiguousness, Unambiguousness, Inflection_Restrictions),
    FOREIGN KEY (Entry, Homograph_Id) REFERENCES MWLUs ON UPDATE CASCADE ON DELETE CASCADE
);

-- A component's lemmas after the first.
CREATE TABLE Other_Lemmas (
    Entry TEXT NOT NULL,
    Homograph_Id INTEGER NOT NULL DEFAULT 0,
    Component_Position INTEGER NOT NULL,
    Lemma TEXT NOT NULL,
    FOREIGN KEY (Entry, Homograph_Id, Component_Position) REFERENCES MWLU_Components
        ON UPDATE CASCADE ON DELETE CASCADE
);

CREATE TABLE Classes (
    Class TEXT NOT NULL PRIMARY KEY,
    Parent TEXT REFERENCES Classes ON UPDATE CASCADE,
    Category TEXT,
    POS TEXT,
    Inflects TEXT,
    Tags TEXT,
    Disallows TEXT,
    Properties TEXT,
    Comment TEXT,
    Remark TEXT,
    Examples TEXT,
    Sequence INTEGER,
    External TEXT NOT NULL DEFAULT '-' CHECK (External IN ('+', '-', '1', '0')) -- another lexicon defines it
);

CREATE TABLE Class_Schemas (
    Class TEXT NOT NULL REFERENCES Classes ON UPDATE CASCADE ON DELETE CASCADE,
    Order_Contiguousness TEXT NOT NULL,
    Unambiguousness TEXT NOT NULL CHECK (Unambiguousness IN ('+', '-', '1', '0')),
    Inflection_Restrictions TEXT NOT NULL,
    Comment TEXT
);

-- Any other statement of the .mwe language, as `Keyword Name : Value` and indented Lines; or `#`, a comment.
CREATE TABLE Statements (
    Keyword TEXT NOT NULL,
    Name TEXT,
    Value TEXT,
    Lines TEXT,
    Comment TEXT,
    Remark TEXT,
    Examples TEXT,
    Sequence INTEGER
);

CREATE INDEX Components_By_Form ON MWLU_Components (Component_Form);
CREATE INDEX Components_By_OWLU ON MWLU_Components (OWLU_Entry, OWLU_Homograph_Id);
CREATE INDEX Other_Lemmas_By_Component ON Other_Lemmas (Entry, Homograph_Id, Component_Position);
CREATE INDEX Schemas_By_Class ON Class_Schemas (Class);

-- So the paper's rows of components and schemas are all that a new entry needs.
CREATE TRIGGER Enter_Units BEFORE INSERT ON MWLU_Components BEGIN
    INSERT INTO MWLUs (Entry, Homograph_Id) SELECT NEW.Entry, NEW.Homograph_Id
    WHERE NOT EXISTS (SELECT 1 FROM MWLUs WHERE Entry = NEW.Entry AND Homograph_Id = NEW.Homograph_Id);
    INSERT INTO OWLUs SELECT NEW.OWLU_Entry, coalesce(NEW.OWLU_Homograph_Id, 0) WHERE NEW.OWLU_Entry IS NOT NULL
    EXCEPT SELECT Entry, Homograph_Id FROM OWLUs WHERE Entry = NEW.OWLU_Entry;
END;

CREATE TRIGGER Enter_Changed_Unit BEFORE UPDATE OF OWLU_Entry, OWLU_Homograph_Id ON MWLU_Components BEGIN
    INSERT INTO OWLUs SELECT NEW.OWLU_Entry, coalesce(NEW.OWLU_Homograph_Id, 0) WHERE NEW.OWLU_Entry IS NOT NULL
    EXCEPT SELECT Entry, Homograph_Id FROM OWLUs WHERE Entry = NEW.OWLU_Entry;
END;

-- The views are for queries; loading reads none of them.

CREATE VIEW Class_Lineage (Class, Ancestor, Distance) AS
WITH RECURSIVE Line (Class, Ancestor, Distance) AS (
    SELECT Class, Class, 0 FROM Classes
    UNION ALL
    SELECT Line.Class, Parent, Distance + 1 FROM Line JOIN Classes ON Classes.Class = Ancestor
    WHERE Parent IS NOT NULL AND Distance < 100
)
SELECT * FROM Line;

CREATE VIEW All_Classes AS
WITH Up AS (SELECT L.Class AS Heir, Distance, C.* FROM Class_Lineage L JOIN Classes C ON C.Class = Ancestor)
SELECT Class,
    (SELECT Category FROM Up WHERE Heir = C.Class AND Category NOT NULL ORDER BY Distance) AS Category,
    (SELECT POS FROM Up WHERE Heir = C.Class AND POS NOT NULL ORDER BY Distance) AS POS,
    (SELECT Inflects FROM Up WHERE Heir = C.Class AND Inflects NOT NULL ORDER BY Distance) AS Inflects,
    (SELECT Tags FROM Up WHERE Heir = C.Class AND Tags NOT NULL ORDER BY Distance) AS Tags
FROM Classes C
LIMIT -1; -- keeps SQLite from working this out again for every entry

CREATE VIEW All_Entries AS
SELECT Entry, Homograph_Id, Class, coalesce(M.Category, C.Category, 'MWE') AS Category,
    coalesce(M.POS, C.POS) AS POS, coalesce(M.Tags, C.Tags) AS Tags
FROM MWLUs M LEFT JOIN All_Classes C USING (Class);

CREATE VIEW All_Components AS
SELECT Entry, Homograph_Id, Component_Position, Component_Form,
    CASE
        WHEN Conveys_Morph_Info IN ('+', '1') THEN '+'
        WHEN Conveys_Morph_Info NOT NULL OR EXISTS (
            SELECT 1 FROM MWLU_Components
            WHERE Entry = P.Entry AND Homograph_Id = P.Homograph_Id AND Conveys_Morph_Info IN ('+', '1')
        ) THEN '-'
        WHEN instr(' ' || replace(Inflects, 'last', (
            SELECT count(*) FROM MWLU_Components WHERE Entry = P.Entry AND Homograph_Id = P.Homograph_Id
        )) || ' ', ' ' || Component_Position || ' ') THEN '+'
        ELSE '-'
    END AS Conveys_Morph_Info,
    OWLU_Entry, OWLU_Homograph_Id
FROM MWLU_Components P JOIN MWLUs USING (Entry, Homograph_Id) LEFT JOIN All_Classes USING (Class);

CREATE VIEW All_Schemas AS
SELECT Entry, Homograph_Id, Order_Contiguousness, Unambiguousness, Inflection_Restrictions, S.Class
FROM MWLUs JOIN Class_Lineage USING (Class) JOIN Class_Schemas S ON S.Class = Ancestor
UNION ALL
SELECT *, NULL FROM Surface_Realization_Schemas;
