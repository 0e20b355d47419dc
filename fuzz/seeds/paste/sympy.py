from sympy import *
x, y = symbols('x y')
J = [Eq(x**2, Rational(1,2)), Poly(y - 1, y)] + ['x*y']
print(groebner(J, x, y, order='lex', modulus=7))
