i1 : R = QQ[x,y]/(x^3)

o1 = R

i2 : ideal(x^2,
     y)

             2
o2 = ideal (x , y)

i3 : gb oo
