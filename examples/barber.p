% The barber of the village shaves exactly those villagers who do not shave
% themselves. So the barber is no villager, and that needs no excluded middle:
%
%     ljf prove examples/barber.p -o barber.tmcd
%     ljf check examples/barber.p --cert barber.tmcd
%
% That each villager is shaved by someone is true only classically:
%
%     ljf prove examples/barber.p --goal '![X]: (villager(X) => ?[Y]: shaves(Y, X))'

fof(barber, axiom,
    ![X]: (villager(X) => (shaves(barber, X) <=> ~ shaves(X, X)))).

fof(outsider, conjecture,
    ~ villager(barber)).
