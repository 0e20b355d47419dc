R, x, (y,) = polynomial_ring(QQ, :x => (1:2, 1:2), ["y"])
I = ideal(R, [x[1,2] - 1//2*y])
groebner_basis(I; ordering = lex(R))
