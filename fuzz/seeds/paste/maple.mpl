with(Groebner):
J := <x[1]^2 = y, a*y>:
Groebner[Basis](J, lexdeg([x[1]], [y]), characteristic = 5);
