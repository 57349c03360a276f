fof(same, axiom, a = b).
fof(link, axiom, ![X]: (p(f(X)) <=> ~ q(X))).
cnf(cases, axiom, p(f(a)) | r(Y)).
fof(neither, axiom, r(c) ~| s).
fof(claim, conjecture, ?[X]: (~ q(X) & p(f(b)))).
