% The paper's Example 2. With every atom positive, the proof of c chains forward from a.
%
%   ljf prove example2.pl --goal c --positive all --proof-out example2.ljfp
%   ljf table example2.pl --goal c --proof example2.ljfp

a.
b :- a.
c :- b.
