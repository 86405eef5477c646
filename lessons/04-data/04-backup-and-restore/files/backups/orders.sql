CREATE TABLE orders (id integer PRIMARY KEY, customer text NOT NULL);
INSERT INTO orders VALUES (1, '{{customer}}'), (2, 'the harbour office');
