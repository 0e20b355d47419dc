-- a comment
R = GF(7)[a..c,x_1..x_2,y_(1,2),MonomialOrder=>Lex];
f = b*c
I = ideal(a^2-(3/4)*x_1,f);
