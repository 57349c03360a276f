% Fibonacci as the paper writes it for forward chaining: each number from the two before it.
% The polarity of fib decides whether the cut-free proof is linear or exponential.
%
%   ljf prove forward-fib.pl --goal 'fib(20, F)' --positive fib --proof-out forward.ljfp
%   ljf prove forward-fib.pl --goal 'fib(20, F)' --proof-out backward.ljfp

fib(1, 1).
fib(2, 1).
fib(M, F) :- fib(X, Y), N is X + 1, fib(N, Z), M is X + 2, F is Y + Z.
