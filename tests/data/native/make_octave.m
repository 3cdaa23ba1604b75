% Writes the files here that come from Octave. The tests do not run it.
H = [1+5i, 2+6i, -3+7i, 4-8i; 0.5, -1i, 0.25+2i, -9];
N = [1, -2, 3, -4; 5, 6, -7, 100];
cells = {[1 0; 0 1], [1i 0; 0 -1i], [0 -1; 1 0], [0 1i; 1i 0]};
pages = cat(3, cells{:});
save -v6 v6.mat H
save -v7 v7.mat H
save -v7 pages.mat pages
save -v7 cells.mat cells
[A1, A2, A3, A4] = cells{:};
save -v7 numbered.mat A3 A1 A4 A2
Hr = real(H); Hi = imag(H);
save -v7 parts.mat Hr Hi

single_H = single(H); i1 = int8(N); i4 = int32(N); i8 = int64(N); u2 = uint16(N); b1 = N > 0;
stack = H .* reshape(1:6, 1, 1, 6);
stack4 = reshape(stack, 2, 4, 2, 3);
list = {H, 2 * H, 3 * H};
run = struct('H', H, 'place', 'roof');
runs = struct('H', {H, 2 * H});
sparse_H = sparse(H);
points = [1+1i; 1-1i; -1+1i; -1-1i];
mixed = {cells{:}, 'name'};
nested = {cells{1:2}, cells(3:4)};
square = reshape(cells, 2, 2);
save -v7 workspace.mat single_H i1 i4 i8 u2 b1 stack stack4 list run runs sparse_H points mixed nested square
save workspace.txt single_H i4 b1 stack list run runs sparse_H points mixed nested
save parts.txt Hr Hi
