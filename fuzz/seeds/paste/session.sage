sage: K.<a> = GF(9)
sage: R = PolynomialRing(K, 2, 'x')
sage: v = R.gens()
sage: J = (v[0]^2 - a,
....: x1)*R
sage: J.dimension()
0
