%% Each part is a script of its own, and leaves H = [1+5i 2+6i; 3+7i 4+8i].
H = complex([1 2; 3 4], [5 6; 7 8]);
%% conjugate transpose
H = [1-5i 3-7i; 2-6i 4-8i]';
%% transpose, and a quote that starts no string
G = [1+5i, 3+7i; 2+6i, 4+8i]; H = G.'; % it's done; H = 0
%% loops, whose variables hide the imaginary unit
clear all; clc
for i = 1:2
    for j = 1:2, H(i, j) = (2*(i-1) + j) + 1i*(4 + 2*(i-1) + j); end
end
disp(H)
%% Octave's operators
H = [1 2; 3 4];
H += 1i*[5 6; 7 8];
H *= 4; H /= 2 + 2;
%% rows that grow
H = [];
H = [H; 1+5i 2+6i];
H(end+1, :) = [3+7i, ...  the rest
               4+8i];
%% a block comment
H = [1+5i 2+6i; 3+7i 4+8i];
%{
H = [0 1; 1 0];
%}
%% names that the prompt would read otherwise
x1 = [1 2; 3 4]; T = 1; deg = 4; s2 = x1 + deg;
H = [x1(1, :)* T; x1(2, :)] + j*s2^T;
%% a part of a stack
G = zeros(2, 2, 3);
G(:, :, 2) = reshape(1:4, 2, 2).' + 1i*(reshape(5:8, 2, 2))';
H = G(:, :, end-1);
%% a structure
lab = struct('name', 'run 3; b', 'gain', 2);
lab.raw = [2+10i 4+12i; 6+14i 8+16i];
H = lab.raw/lab.gain;
%% normalising
G = [1+5i 2+6i; 3+7i 4+8i]*3;
H = G/norm(G, 'fro')*sqrt(204);
%% columns exchanged, and a statement that is skipped
H = [2+6i 1+5i; 4+8i 3+7i];
H(:, [1 2]) = H(:, [2 1]);
c = cond(H);
fprintf('%d%%\n', c);
%% a value that is unknown only for a while
H = randn(2);
H = [1+5i 2+6i; 3+7i 4+8i];
