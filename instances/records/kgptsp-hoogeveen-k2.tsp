NAME : kgptsp-hoogeveen-k2
COMMENT : Found by hunt: hoogeveen at its bound
TYPE : KGPTSP
DIMENSION : 10
SALESMEN : 2
EDGE_DATA_FORMAT : EDGE_LIST
EDGE_DATA_SECTION
1 2
1 3
1 4
1 6
1 10
2 5
2 7
2 8
2 9
3 7
4 5
5 6
5 8
5 10
7 9
-1
EOF
