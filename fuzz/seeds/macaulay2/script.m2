restart
K = toField(QQ[i]/(i^2+1)); k = frac(GF(3,2,Variable=>b)[t])
R = K[x_(1,1)..x_(2,2), Degrees => {2:{1,0}, 2:{0,1}}, MonomialOrder => {Weights => {1}, Lex => 1}]
M = genericMatrix(R, 2, 2) | id_(R^2)
g = (p, q) -> (s := p*q; if s == 0 then return i; s/i)
L = for j from 0 to 3 when j < 3 list g(R_j, sum(subsets(gens R, 2), product))
S = ZZ/7[a..c] ** ZZ/7[d]; F = map(S, S, {a^2, b, c, 1}); n = 0
while n < 2 do n = n+1
J = saturate(ker F + ideal"a2-bc", a) : ideal jacobian ideal homogenize(a^2+1, b)
use R; I = minors(2, M) + (ideal apply(L, f -> sub(f, {R_0 => 1})))^2
gens gb I
