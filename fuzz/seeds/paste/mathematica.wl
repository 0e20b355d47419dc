In[1]:= J = {2 x y == 1.5*^2, Subscript[z, 1] - \[Alpha]}; (* so *)

Out[1]= x

In[2]:= GroebnerBasis[J, {x, y}, Modulus -> 7]
