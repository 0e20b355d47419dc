P<t> := PolynomialRing(Rationals());
K<i> := NumberField(t^2+1); // so
R<[x]> := PolynomialRing(K, 2, "grevlex");
I := ideal<R | x[1] - i, R.2>;
