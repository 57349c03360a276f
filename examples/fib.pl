% The paper's running example. As a tree, the proof of fib(N, F) has about 1.6^N steps.
% Its certificate has N lemmas.
%
%   ljf prove fib.pl --goal 'fib(12, F)' -o fib.tmcd

fib(1, 1).
fib(2, 1).
fib(N, F) :- N > 2, A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y.
