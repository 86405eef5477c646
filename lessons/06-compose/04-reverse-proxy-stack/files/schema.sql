CREATE TABLE jobs (id serial PRIMARY KEY, word text NOT NULL, state text NOT NULL DEFAULT 'waiting');
