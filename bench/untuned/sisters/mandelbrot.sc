-- The Mandelbrot set (Rosetta Code): the points of a grid that do not escape in 200 steps.
Record Complex = { re :: Float, im :: Float };

def step(z, c) :: Complex -> Complex -> Complex {
    Complex w;
    w.re = z.re * z.re - z.im * z.im + c.re;
    w.im = 2.0 * z.re * z.im + c.im;
    return w
}

def norm(z) :: Complex -> Float { return z.re * z.re + z.im * z.im }

Int n;
read n;
Int inside = 0;
for y in [0..n - 1] {
    for x in [0..n - 1] {
        Complex c;
        c.re = 3.0 * toFloat(x) / toFloat(n) - 2.0;
        c.im = 3.0 * toFloat(y) / toFloat(n) - 1.5;
        Complex z = c;
        Int steps = 0;
        while steps < 200 and norm(z) <= 4.0 { z = step(z, c); steps += 1 }
        if steps == 200 then inside += 1
    }
}
print(inside, "\n")
