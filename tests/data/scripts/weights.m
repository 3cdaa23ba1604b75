%% Each part is a script of its own, and leaves Alamouti's weights, as W or as W1 to W4.
W = {eye(2), [1i 0; 0 -1i] [0 -1; 1 0], 1i * [0 1; 1 0]};
%% cells out of order
W = cell(1, 4);
W{4} = [0 1i; 1i 0]; W{1} = eye(2);
W{3} = [0 -1; 1 0];  W{2} = diag([1i -1i]);
%% cells that grow, and are joined
C = {};
C{end+1} = 2*eye(2); C{end+1} = [2i 0; 0 -2i]; C{end+1} = [0 -2; 2 0]; C{end+1} = C{3}*C{2}/2;
W = cat(3, C{:})/2;
clear C
%% a loop over pages
W = cat(3, eye(2), [1i 0; 0 -1i], [0 1; -1 0], [0 1i; 1i 0]);
for k = 1:size(W, 3)
    W(:, :, k) = W(:, :, k).';
end
%% numbered out of order
W3 = [0 -1; 1 0];
W1 = [1 0; 0 1];
W4 = [0 1i; 1i 0];
W2 = [1i 0; 0 -1i];
%% entry by entry
W = zeros(2, 2, 4);
W(1, 1, 1:2) = [1 1i]; W(2, 2, 1:2) = [1 -1i];
W(1, :, 3:4) = [0 0; -1 1i];
W(2, 1, 3) = 1; W(2, 1, 4) = 1i;
%% from the codeword
W = [];
for s = [1 1i 0 0; 0 0 1 1i]
    W = cat(3, W, [s(1) -conj(s(2)); s(2) s(1)']);
end
