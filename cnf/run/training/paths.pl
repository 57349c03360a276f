:- table path/3.
edge(a, b).
edge(b, c).
edge(c, 'D').
path(X, Y, 1) :- edge(X, Y).
path(X, Z, N) :- edge(X, Y), path(Y, Z, M), N is M + 1, N < 9.
reach(X, Y) :- edge(X, Y).
reach(X, Z) :- reach(X, Y), edge(Y, Z).
route([X, Y]) :- path(X, Y, _), member(Y, [b, c]).
